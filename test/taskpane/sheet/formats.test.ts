import { applyWidths, widthInPoints } from "../../../src/taskpane/sheet/formats";

test("columns of one width are set together, and a wider one of the user's is left alone", () => {
  const ranges = [];
  const locate = ({ column, columns }) => ranges[ranges.push({ column, columns, format: {} }) - 1];
  applyWidths(locate, [30, 14, 14, 14, 14], [48, 48, 48, 500, 48]);
  expect(ranges.map(({ column, columns, format }) => [column, columns, format.columnWidth])).toEqual([
    [0, 1, widthInPoints(30)],
    [1, 2, widthInPoints(14)],
    [4, 1, widthInPoints(14)],
  ]);
});
