// The panel works without this. It only asks before a drastic step, and ignores a double click.

document.addEventListener("submit", (event) => {
  const form = event.target;
  const question = event.submitter?.dataset.confirm ?? form.dataset.confirm;
  const again = form.method === "post" && Date.now() - (form.dataset.sentAt ?? 0) < 2000;
  if (again || (question && !confirm(question))) event.preventDefault();
  else form.dataset.sentAt = Date.now();
});
