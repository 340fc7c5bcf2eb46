// JupyterLab gives a figure no alt text, whether it is a picture or is drawn by a widget.
export default function (_, { RenderMimeRegistry: { prototype: registry } }) {
  const create = registry.createRenderer;
  registry.createRenderer = function (type) {
    const renderer = create.call(this, type);
    const render = renderer.renderModel.bind(renderer);
    let alt;
    // A widget adds its picture some time after it has been rendered.
    const watcher = new MutationObserver(() => {
      for (const image of renderer.node.querySelectorAll("img")) image.alt = alt;
    });
    renderer.renderModel = (output) => {
      if ("image/png" in output.data) {
        alt = output.metadata["image/png"]?.alt ?? [output.data["text/plain"]].flat().join("");
        watcher.observe(renderer.node, { childList: true, subtree: true });
      }
      return render(output);
    };
    return renderer;
  };
}
