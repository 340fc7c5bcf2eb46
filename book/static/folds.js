// Every folded box is a <details>. A link to one, or into one, opens it.
(() => {
  async function reveal(hash) {
    const target = document.getElementById(decodeURIComponent(hash.slice(1)));
    if (!target) return;
    for (let fold = target.closest("details"); fold; fold = fold.parentElement.closest("details")) {
      fold.open = true;
    }
    // Formulas and explorers above it change its place as they are drawn.
    await window.MathJax?.startup?.promise;
    target.scrollIntoView({ behavior: "instant" });
  }

  addEventListener("load", () => {
    // After a reload, or the Back button, the browser returns to where the reader was.
    const [{ type }] = performance.getEntriesByType("navigation");
    if (type === "navigate" || document.querySelector("details:target, details :target")) reveal(location.hash);
  });
  addEventListener("hashchange", () => reveal(location.hash));
  // A link to the present address changes no hash, but its box may have been closed since.
  addEventListener("click", ({ target }) => target.closest("a")?.href === location.href && reveal(location.hash));

  // Paper cannot be unfolded.
  addEventListener("beforeprint", () => {
    const closed = document.querySelectorAll("details.dropdown:not([open])");
    closed.forEach((box) => (box.open = true));
    addEventListener("afterprint", () => closed.forEach((box) => (box.open = false)), { once: true });
  });
})();
