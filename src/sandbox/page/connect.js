// Runs in the task pane's frame ahead of Office.js, which takes any `window.external` for desktop Excel.
/* global window */
window.parent.sandbox.connect(window);
