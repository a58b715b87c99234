// Each lesson starts clean, and so does each thing to try.
import "./learn/resetting.mjs";
import "./learn/spotlight.mjs";
