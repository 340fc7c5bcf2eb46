// Python can print far faster than JupyterLab can draw, and the page would then never get to a
// click on Stop. So output is passed on in batches, and a cell has room for only so much of it.
const ROOM = 100_000; // characters
const COST_OF_AN_OUTPUT = 200;
const KEPT_OF_THE_END = 2000;
const BATCH_TIME = 100; // milliseconds
const NOTE =
  "This cell prints too much. The rest is left out, except for its last lines.\n" +
  "If it does not end, press Stop.\n";
const OUTPUTS = ["stream", "display_data"];

function limit(kernel) {
  const deliver = kernel._processWorkerMessage.bind(kernel);
  let batch = [];
  let timer, request, room, lastStream, end;

  const printed = (name, text) => ({ type: "stream", bundle: { name, text }, parentHeader: request });
  const makeRoom = () => ([room, lastStream, end] = [ROOM, undefined, ""]);
  const flush = () => {
    timer = clearTimeout(timer);
    batch.splice(0).forEach(deliver);
  };
  const finish = () => {
    if (end) batch.push(printed("stdout", end.replace(/^.*\n(?=.)/, "")));
    end = "";
    flush();
  };

  function add(message) {
    const { name, text = "" } = message.bundle;
    const [shown, leftOut] = [text.slice(0, Math.max(room, 0)), text.slice(Math.max(room, 0))];
    end = (end + leftOut).slice(-KEPT_OF_THE_END);
    if (room < 0) return;
    const continues = name && name === lastStream;
    if (continues && batch.at(-1)?.type === "stream") batch.at(-1).bundle.text += shown;
    else batch.push(name ? printed(name, shown) : message);
    lastStream = name;
    room -= text.length + (continues ? 0 : COST_OF_AN_OUTPUT);
    if (room < 0) batch.push(printed("stderr", NOTE));
  }

  makeRoom();
  kernel._processWorkerMessage = (message) => {
    const { type, bundle, parentHeader } = message;
    if (parentHeader?.msg_id !== request?.msg_id) {
      finish();
      makeRoom();
      request = parentHeader;
    }
    if (OUTPUTS.includes(type)) {
      add(message);
    } else if (type === "clear_output") {
      makeRoom();
      batch = [...batch.filter((each) => each.type === "update_display_data"), message];
    } else if (type === "update_display_data") {
      const outdated = (each) =>
        each.type === type && each.bundle.transient.display_id === bundle.transient.display_id;
      batch = [...batch.filter((each) => !outdated(each)), message];
    } else {
      type.startsWith("execute") ? finish() : flush();
      return deliver(message);
    }
    timer ??= setTimeout(flush, BATCH_TIME);
  };
  const execute = kernel.executeRequest.bind(kernel);
  kernel.executeRequest = (content) => execute(content).finally(finish);
}

export default function ({ kernels }) {
  kernels.changed.connect((_, { type, newValue }) => type === "add" && limit(newValue));
}
