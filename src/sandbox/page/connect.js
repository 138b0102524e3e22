// Runs in the task pane's frame ahead of Office.js, which takes any `window.external` for desktop Excel.
parent.sandbox.connect(window);
