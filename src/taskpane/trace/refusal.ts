import { Refusal } from "../../engine/refusal";
import { fullAddress } from "../sheet/address";
import { cellArea } from "./areas";
import type { CellPlace } from "./workbook";

/** Why a cell cannot be followed or rewritten faithfully. The message starts with the cell. */
export class TraceRefusal extends Refusal {
  constructor(place: CellPlace, reason: string) {
    super(`${fullAddress(cellArea(place))} ${reason}`);
  }
}
