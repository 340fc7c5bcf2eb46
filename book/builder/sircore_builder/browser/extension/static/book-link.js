// A link back to the book: to the page of the chapter in view, or else to the first page.
export default async function ({ app }, { Widget }) {
  const link = Object.assign(document.createElement("a"), {
    id: "book-link",
    textContent: "Book",
    title: "Open the book in another tab",
    href: "../../index.html",
    // Python lives on in this tab, and as its opener the page's button can come back to it.
    target: "_blank",
    rel: "opener",
  });
  app.shell.add(new Widget({ node: link }), "top", { rank: 0 });

  const { content } = await (await fetch("../api/contents/all.json")).json();
  const chapters = content.filter((file) => file.type === "notebook").map((file) => file.path);
  const follow = () => {
    const path = app.shell.currentWidget?.context?.path;
    const page = chapters.includes(path) ? `book/generated/${path}` : "index.html";
    link.href = `../../${page.replace(/\.ipynb$/, ".html")}`;
  };
  app.shell.currentChanged.connect(follow);
  follow();
}
