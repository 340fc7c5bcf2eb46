// Save a notebook only over the work that this tab last read or wrote. JupyterLab compares times,
// some while before it writes, and then offers to overwrite. Here the test and the write are one
// transaction of the browser's database, so no other tab can come between them.

// Outputs and metadata change without the reader's doing, and can be made again.
const workIn = ({ cells = [] }) =>
  JSON.stringify(cells.map(({ source }) => [source].flat().join("")).filter(Boolean));

const answerTo = (request) =>
  new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });

async function inOneTransaction(drive, act) {
  const storage = await drive.storage;
  await storage.ready();
  const { name, storeName } = storage.config();
  const database = await answerTo(indexedDB.open(name));
  const transaction = database.transaction(storeName, "readwrite");
  database.close();
  const written = new Promise((resolve, reject) => {
    transaction.oncomplete = resolve;
    transaction.onabort = () => reject(transaction.error);
  });
  const [result] = await Promise.all([act(transaction.objectStore(storeName)), written]);
  return result;
}

function record(path, content) {
  const now = new Date().toISOString();
  return {
    path, content, name: path.split("/").pop(), size: new Blob([JSON.stringify(content)]).size,
    type: "notebook", format: "json", mimetype: "application/json", writable: true,
    created: now, last_modified: now,
  };
}

async function freePath(files, path) {
  const taken = await answerTo(files.getAllKeys());
  for (let number = 2; ; number++) {
    const free = path.replace(/(\.ipynb)?$/, `-${number}.ipynb`);
    if (!taken.includes(free)) return free;
  }
}

export default function ({ drive, fileList, onNotebook }, lab) {
  const guarded = new Set();

  function guard(context) {
    const { model } = context;
    let known, edited;
    const remember = () => (known = workIn(model.toJSON()));
    model.contentChanged.connect(() => (edited = true));

    async function write(files) {
      const stored = (await answerTo(files.get(context.path)))?.content;
      const mine = model.toJSON();
      const work = workIn(mine);
      edited = false;
      const isNewer = stored && ![known, work].includes(workIn(stored));
      if (isNewer && work === known) {
        model.fromJSON(stored);
        edited = false;
        return { path: context.path, work: remember() };
      }
      const path = isNewer ? await freePath(files, context.path) : context.path;
      files.put(record(path, mine), path);
      return { path, work };
    }

    async function saveNow() {
      await context.ready;
      if (context.isDisposed) return;
      const before = context.path;
      const { path, work } = await inOneTransaction(drive, write).catch((error) => {
        const advice = "Choose Download to keep your work.";
        const fault = `The browser could not store ${before} (${error.name}). ${advice}`;
        if (!context.isDisposed) lab.showErrorMessage("Your work is not saved", fault);
        throw error;
      });
      known = work;
      if (!edited) model.dirty = false;
      if (path === before || context.isDisposed) return;
      context._updatePath(path);
      fileList.model.refresh();
      lab.showDialog({
        title: "There are now two copies",
        body: `${before} was changed elsewhere, perhaps in another tab. Nothing is lost: that work keeps the name, and what you see here is saved as ${path}.`,
        buttons: [lab.Dialog.okButton()],
      });
    }

    let last = context.ready.then(remember);
    const inTurn = (act) => () => (last = last.then(act, act));
    const revert = context.revert.bind(context);
    context.save = inTurn(saveNow);
    context.revert = inTurn(() => revert().then(remember));
  }

  onNotebook(({ context }) => {
    if (guarded.has(context)) return;
    guarded.add(context);
    context.disposed.connect(() => guarded.delete(context));
    guard(context);
  });
  // A notebook that is uploaded over an open one shows at once. Its last chunk is numbered -1.
  drive.fileChanged.connect((_, { type, newValue: file }) => {
    if (type !== "save" || file.chunk > 0) return;
    for (const context of guarded) if (context.path === file.path) context.save();
  });
  // "Save As" goes ahead only if it is told of a free name as a server would tell it.
  const get = drive.get.bind(drive);
  drive.get = (...given) =>
    get(...given).catch((error) => {
      if (error.message.startsWith("Could not find")) error.response = { status: 404 };
      throw error;
    });
  // A phone may end a hidden tab without the warning that a closed one gives.
  document.addEventListener("visibilitychange", () => {
    for (const context of guarded) if (context.model.dirty) context.save();
  });
}
