import { createRoot } from "react-dom/client";
import { App } from "./views/App";

void Office.onReady(() => {
  createRoot(document.getElementById("root") as HTMLElement).render(<App />);
});
