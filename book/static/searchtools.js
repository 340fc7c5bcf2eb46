// The search page. The theme loads this in place of Sphinx's file of the same name, then Sphinx's
// Stemmer and stopwords, and then searchindex.js, which holds the book's PAGES.
addEventListener("DOMContentLoaded", () => {
  const WEIGHTS = { pageTitle: 2, title: 2, phrase: 1, aside: 0.2, wholePage: 0.4, mention: 0.7 };
  // A lesson comes before other pages, and the one that teaches an idea before those that use it.
  const pageWeight = (page) => (page.lesson ? 1.9 - 0.02 * PAGES.indexOf(page) : 1);
  const [WORDS_BEFORE, WORDS_SHOWN, FURTHER_PLACES] = [12, 40, 3];
  const WORD = /[\p{L}\p{N}\p{M}_]+/gu;

  const stemmer = new Stemmer();
  const known = new Map();
  // Painlevé is painleve, R₀ is r0, and immunization is immunisation.
  const spelt = (word) => word.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();
  function stem(word) {
    if (!known.has(word)) known.set(word, stemmer.stemWord(spelt(word).replace(/is(?=at|e|ing)/, "iz")));
    return known.get(word);
  }
  const words = (text) => (text.match(WORD) ?? []).filter((w) => !stopwords.includes(w.toLowerCase()));
  const stems = (text) => words(text).map(stem);
  const sum = (numbers) => numbers.reduce((a, b) => a + b, 0);

  const query = new URLSearchParams(location.search).get("q") ?? "";
  document.querySelectorAll("input[name=q]").forEach((input) => (input.value = query));
  if (!query.trim()) return;
  const passages = PAGES.flatMap((page) => page.passages);
  for (const each of passages) {
    each.stems = { title: stems(each.title), text: stems(each.text), aside: stems(each.aside) };
  }
  // Each term is the set of stems that match it. What is no word of the book may be part of one.
  const vocabulary = new Set(known.values());
  const terms = stems(query).map((term) =>
    new Set(vocabulary.has(term) ? [term] : [...vocabulary].filter((word) => word.includes(term))),
  );
  const matches = (word) => terms.some((term) => term.has(word));
  const count = (list, term) => list.filter((word) => term.has(word)).length;
  const phrases = (list) => list.filter((_, at) => terms.every((term, k) => term.has(list[at + k]))).length;
  const uses = ({ stems }, term) =>
    count(stems.title, term) + count(stems.text, term) + WEIGHTS.aside * count(stems.aside, term);
  // Further uses of a word count for less and less.
  const saturated = (times) => times / (times + 2);

  // A title that holds every term scores from a half to 1, as they are less or more of it.
  function titleScore(title) {
    const held = terms.filter((term) => count(title, term)).length / terms.length;
    return held && (held ** 3 * (1 + title.filter(matches).length / title.length)) / 2;
  }

  function passageScore(passage) {
    const { title, text } = passage.stems;
    const least = Math.min(...terms.map((term) => uses(passage, term)));
    const score = WEIGHTS.title * titleScore(title) + saturated(least) + WEIGHTS.phrase * saturated(phrases(text));
    // An exercise, or an entry of the glossary, may have the very title and yet teach little.
    const mentions = passage.title.startsWith("Exercise (") || passage.anchor.startsWith("term-");
    return score * (mentions ? WEIGHTS.mention : 1);
  }

  function result(page) {
    if (!terms.length || !terms.every((term) => page.passages.some((each) => uses(each, term)))) return [];
    const scores = new Map(page.passages.map((each) => [each, passageScore(each)]));
    const anyUses = (each) => sum(terms.map((term) => uses(each, term)));
    const [best, ...others] = page.passages.toSorted(
      (a, b) => scores.get(b) - scores.get(a) || anyUses(b) - anyUses(a),
    );
    const inAll = sum(page.passages.map(({ stems }) => phrases(stems.text)));
    const score =
      scores.get(best) +
      WEIGHTS.pageTitle * titleScore(page.passages[0].stems.title) +
      WEIGHTS.wholePage * Math.log1p(inAll);
    const further = others.filter((each) => scores.get(each)).slice(0, FURTHER_PLACES);
    return [{ page, best, further, score: score * pageWeight(page) }];
  }

  function element(tag, properties, ...children) {
    const made = Object.assign(document.createElement(tag), properties);
    made.append(...children);
    return made;
  }

  // The words around the whole query, or else around the first of its terms.
  function excerpt(text) {
    const all = text.trim().split(/\s+/);
    const hit = (word) => stems(word).some(matches);
    const opensPhrase = (word, at) => hit(word) && phrases(stems(all.slice(at, at + 2 * terms.length).join(" ")));
    const at = [all.findIndex(opensPhrase), all.findIndex(hit), 0].find((place) => place >= 0);
    const start = Math.max(0, at - WORDS_BEFORE);
    const shown = all.slice(start, start + WORDS_SHOWN).join(" ");
    const cut = `${start ? "… " : ""}${shown}${start + WORDS_SHOWN < all.length ? " …" : ""}`;
    const parts = cut.replace(/…( …)+/g, "…").split(new RegExp(`(${WORD.source})`, "u"));
    return parts.map((part) => (hit(part) ? element("mark", {}, part) : part));
  }

  function listed({ page, best, further }) {
    const [opening] = page.passages;
    const link = (passage, text) =>
      element("a", { href: page.address + (passage === opening ? "" : `#${passage.anchor}`) }, text);
    const title = best === opening ? best.title : `${opening.title} › ${best.title}`;
    const item = element("li", {}, link(best, title));
    if (best.text.trim()) item.append(element("p", { className: "context" }, ...excerpt(best.text)));
    const links = further.flatMap((each, k) => [k ? "; " : "Also in: ", link(each, each.title)]);
    if (links.length) item.append(element("p", { className: "further" }, ...links));
    return item;
  }

  const found = PAGES.flatMap(result).sort((a, b) => b.score - a.score);
  const summary = found.length
    ? `Found on ${found.length} ${found.length === 1 ? "page" : "pages"}.`
    : "No page has all of these words.";
  document.getElementById("search-results").append(
    element("p", { className: "search-summary" }, summary),
    element("ul", { className: "search" }, ...found.map(listed)),
  );
  // The page that is opened next marks these words.
  localStorage.setItem("sphinx_highlight_terms", words(query).join(" "));
});
