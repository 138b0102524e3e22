import { openSandbox } from "../support";

/** The sandbox with a small grid and no animation: with no GPU, painting is much of what a test costs. */
export async function openPane() {
  const sandbox = await openSandbox({ width: 760, height: 720 });
  await sandbox.page.emulateMedia({ reducedMotion: "reduce" });
  return sandbox;
}
