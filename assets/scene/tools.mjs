// @ts-check
// The tools of the 3D view. Each attaches itself to the page's events.
import "./search.mjs";
import "./filters.mjs";
import "./structure.mjs";
import "./stepping.mjs";
import "./brush.mjs";
import "./linked.mjs";
import "./preview.mjs";
