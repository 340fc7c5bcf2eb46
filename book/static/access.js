// What the theme leaves undone for a phone, a keyboard and a screen reader.
(() => {
  const all = (selector) => document.querySelectorAll(selector);

  // A link within the page loads nothing, so its drawer would stay over the text.
  for (const link of all(".bd-sidebar-primary a, .bd-sidebar-secondary a")) {
    link.addEventListener("click", () => all("input.sidebar-toggle").forEach((box) => (box.checked = false)));
  }

  // A control is named by the words on it, and an arrow by the page beside it.
  all(".search-button-field, .cell summary").forEach((control) => control.removeAttribute("aria-label"));
  for (const arrow of all(".bd-sidenav summary")) {
    arrow.ariaLabel = `Pages of ${arrow.closest("li").querySelector("a").textContent.trim()}`;
  }
  // ARIA has withdrawn this role, and a list may hold only items.
  all("[role=doc-biblioentry]").forEach((entry) => entry.setAttribute("role", "listitem"));

  // A box is a stop for Tab while it scrolls, so that the arrow keys can move it.
  const stops = new ResizeObserver((changes) => {
    const scrolls = ({ target: box }) =>
      box.scrollWidth > box.clientWidth + 1 && /auto|scroll/.test(getComputedStyle(box).overflowX);
    const scrolling = new Set(changes.filter(scrolls));
    for (const change of changes) {
      if (scrolling.has(change)) change.target.tabIndex = 0;
      else change.target.removeAttribute("tabindex");
    }
  });
  addEventListener("load", async () => {
    await window.MathJax?.startup?.promise;
    const boxes = ".math, .math > [display], p, figcaption, pre, .sircore-fit, .pst-scrollable-table-container";
    all(`article :is(${boxes})`).forEach((box) => stops.observe(box));
  });
})();
