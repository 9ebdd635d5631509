// Asks before a drastic step, ignores a double click, and copies. Panel and portal work without it.

document.addEventListener("submit", (event) => {
  const form = event.target;
  const question = event.submitter?.dataset.confirm ?? form.dataset.confirm;
  const again = form.method === "post" && Date.now() - (form.dataset.sentAt ?? 0) < 2000;
  if (again || (question && !confirm(question))) event.preventDefault();
  else form.dataset.sentAt = Date.now();
});

const toast = document.getElementById("copied");
let toastTimer;

async function copy(element) {
  try {
    await navigator.clipboard.writeText(element.textContent);
    return true;
  } catch {
    // Over plain HTTP there is no clipboard API. Should this fail too, the text stays selected.
    getSelection().selectAllChildren(element);
    return document.execCommand("copy");
  }
}

for (const button of document.querySelectorAll(".copier")) {
  button.hidden = false;
  button.addEventListener("click", async () => {
    const copied = await copy(button.previousElementSibling);
    toast.textContent = copied ? toast.dataset.done : toast.dataset.failed;
    clearTimeout(toastTimer);
    toastTimer = setTimeout(() => (toast.textContent = ""), 2500);
  });
}
