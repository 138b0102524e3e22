// The sandbox: a spreadsheet and a stand-in host, with the built add-in running beside them.
import { loadAddIn } from "./add-in";
import { keepTextWholeInArrays } from "./grid/arrays";
import { drawCharts } from "./grid/charts";
import { colourSpilledCells } from "./grid/colour-scales";
import { errorMessage, roundGeneralNumbers, showErrorMessages } from "./grid/display";
import { writeExample } from "./grid/example";
import { registerFunctions } from "./grid/functions";
import { book, calculated, univerAPI } from "./grid/univer";
import { connect, type Connection } from "./host/bridge";
import { conditions } from "./host/conditions";
import { storedSettings, workbook } from "./host/workbook";
import "./page/style.css";

const addIn = await loadAddIn();

/** A promise while the pane's frame loads, which it may do again. */
let connection: Connection | Promise<Connection>;

const connected = new Promise<void>((resolve) => {
  const sandbox = {
    /** Called by connect.js in the pane's frame. */
    async connect(frame: Window): Promise<void> {
      connection = connect(frame, addIn);
      connection = await connection;
      resolve();
    },
    // The rest is for browser tests.
    connection: () => connection,
    workbook,
    storedSettings,
    conditions,
    calculated,
    errorMessage,
  };
  Object.assign(window, { univerAPI, sandbox });
});
(document.querySelector("iframe") as HTMLIFrameElement).src = "/addin/taskpane.html";

const rendered = new Promise<void>((resolve) => {
  const check = (): void => {
    if (univerAPI.getCurrentLifecycleStage() >= univerAPI.Enum.LifecycleStages.Rendered) resolve();
  };
  univerAPI.addEvent(univerAPI.Event.LifeCycleChanged, check);
  check();
});

registerFunctions(addIn.namespace, addIn.functions, () => connection);
await Promise.all([connected, rendered]);
keepTextWholeInArrays();
roundGeneralNumbers();
showErrorMessages();
colourSpilledCells();
drawCharts();
writeExample(book.getActiveSheet());
await calculated();
document.body.dataset.ready = "true";
