// Draws the explorers that sircore.book.explorer describes. All curves come ready-made in the page.
(() => {
  const COLOURS = ["#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#333333"];
  const DASHES = ["solid", "dash", "dashdot", "dot", "longdashdot", "longdash"];

  function element(tag, parent, properties = {}) {
    return parent.appendChild(Object.assign(document.createElement(tag), properties));
  }

  function points(trace, sliders) {
    const pick = (array) =>
      Array.isArray(array[0]) ? trace.by.reduce((a, key) => a[sliders[key].position], array) : array;
    const value = (key, otherwise) => (key ? sliders[key].values[sliders[key].position] : otherwise);
    return {
      x: pick(trace.x).map((x) => x * value(trace.stretch, 1) + value(trace.shift, 0)),
      y: pick(trace.y).map((y) => y * value(trace.scale, 1)),
    };
  }

  function interpolate({ x, y }, at) {
    const k = x.findIndex((each) => each >= at);
    return k > 0 ? y[k - 1] + ((y[k] - y[k - 1]) * (at - x[k - 1])) / (x[k] - x[k - 1]) : 0;
  }

  const REPORTS = {
    peak(curve) {
      const k = curve.y.indexOf(Math.max(...curve.y));
      return `Peak: ${Math.round(curve.y[k]).toLocaleString("en")} on day ${curve.x[k].toFixed(1)}`;
    },
    misfit(curve, data) {
      const squares = data.x.map((x, k) => (data.y[k] - interpolate(curve, x)) ** 2);
      const mean = squares.reduce((a, b) => a + b) / squares.length;
      return `Root-mean-square misfit: ${Math.sqrt(mean).toFixed(1)}`;
    },
  };

  function look({ name, style }) {
    return style === null
      ? { name, mode: "markers", marker: { color: "#666666", size: 4 } }
      : { name, mode: "lines", line: { color: COLOURS[style], dash: DASHES[style], width: 2.5 } };
  }

  function layout(axes) {
    const axis = (text, range) => ({ title: { text }, range: [...range], fixedrange: true });
    return {
      xaxis: axis(axes.xlabel, axes.xlim),
      yaxis: axis(axes.ylabel, axes.ylim),
      margin: { l: 55, r: 10, t: 10, b: 45 },
      showlegend: true,
      legend: { orientation: "h", y: 1.02, yanchor: "bottom" },
    };
  }

  function start(script) {
    const { sliders: ordered, traces, axes } = JSON.parse(script.textContent);
    const sliders = Object.fromEntries(ordered.map((slider) => [slider.name, slider]));
    const figure = document.getElementById(script.dataset.explorer);
    const box = element("div", figure, { className: "explorer" });
    figure.prepend(box);
    figure.classList.add("has-explorer");
    const row = element("div", box, { className: "explorer-panels" });
    const panels = axes.map(() => element("div", row));
    const report = element("div", box, { className: "explorer-report", ariaLive: "polite" });

    function draw() {
      const curves = traces.map((trace) => ({ ...look(trace), ...points(trace, sliders) }));
      panels.forEach((panel, number) => {
        const own = curves.filter((_, k) => traces[k].panel === number);
        Plotly.react(panel, own, layout(axes[number]), { displayModeBar: false, responsive: true });
      });
      const k = traces.findIndex((trace) => trace.report);
      report.textContent = k < 0 ? "" : REPORTS[traces[k].report](curves[k], curves[0]);
    }

    for (const [name, slider] of Object.entries(sliders)) {
      const label = element("label", box);
      element("span", label, { textContent: slider.label });
      const range = { type: "range", name, min: 0, max: slider.values.length - 1 };
      const input = element("input", label, { ...range, value: slider.position });
      const output = element("output", label);
      const show = () => (input.ariaValueText = output.textContent = slider.values[slider.position]);
      input.addEventListener("input", () => {
        slider.position = Number(input.value);
        show();
        draw();
      });
      show();
    }
    draw();
    // The article can change its width without the window doing so.
    new ResizeObserver(() => row.offsetWidth && panels.forEach(Plotly.Plots.resize)).observe(row);
  }

  document.querySelectorAll("script[data-explorer]").forEach(start);
})();
