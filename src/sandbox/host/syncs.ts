// Takes the add-in's batches one at a time, under the conditions in force.
import { refreshCharts } from "../grid/charts";
import { book } from "../grid/univer";
import { type Batch, errorResponse, type Roots, runBatch } from "./batch";
import { conditions } from "./conditions";
import { HostError } from "./errors";

const MAX_PAYLOAD_BYTES = 5_000_000;
const DELAY_FOR_CELL_EDIT = 64;
const SHARE_DONE = { before: 0, partway: 0.5, after: 1 };

const editing = (): boolean => conditions.editing || book.isCellEditing();

/** Office.js makes some requests of its own: to start the functions, to return results and to let ranges go. */
function isHousekeeping({ Actions, ObjectPaths }: Batch): boolean {
  return (
    Object.values(ObjectPaths).some(({ Name }) => Name?.startsWith("Microsoft.")) ||
    (Actions.every(({ Name, QueryInfo }) => !QueryInfo && (Name === "" || Name === "_RemoveReference")) &&
      Actions.some(({ Name }) => Name === "_RemoveReference"))
  );
}

let latest: Promise<unknown> = Promise.resolve();

export async function answer(body: string, flags: number, roots: Roots): Promise<object> {
  const batch: Batch = JSON.parse(body);
  if (isHousekeeping(batch)) return runBatch(batch, roots);
  const sync = ++conditions.syncs;
  if (body.length > MAX_PAYLOAD_BYTES) return errorResponse(new HostError("RequestPayloadSizeLimitExceeded"));
  while (editing()) {
    if (!(flags & DELAY_FOR_CELL_EDIT)) return errorResponse(new HostError("InvalidOperationInCellEditMode"));
    await new Promise((resolve) => setTimeout(resolve, 100));
  }
  const { failure } = conditions;
  const failAt =
    failure?.sync === sync ? Math.ceil(batch.Actions.length * SHARE_DONE[failure.when]) : undefined;
  const response = latest.then(() => runBatch(batch, roots, failAt));
  latest = response.then(refreshCharts);
  return response;
}
