// Passes the license in this page's fragment on to the vendor's app.

const link = document.getElementById("open");
const license = location.hash.slice(1);

if (/^[\w.-]+$/.test(license)) {
  link.href = link.dataset.address.replace("{license}", license);
  link.hidden = false;
  link.click(); // where a browser wants a tap first, the button is there for it
}
