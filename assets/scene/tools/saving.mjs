// @ts-check
// The Save menu of the 3D view: a figure for a paper, or one file that works offline.
import { grouped } from "../../dom.mjs";
import { captionOf } from "../../figures/caption.mjs";
import { saveFile } from "../../figures/files.mjs";
import { say } from "../../messages.mjs";
import { filterCaption } from "../model/subsets.mjs";
import { momentsOf } from "../timeline/moments.mjs";
import { chosenFilter } from "./filters.mjs";
import { saveFigure } from "./saved-figure.mjs";

/** @param {string} _ @param {import("../types.mjs").Json} value */
const listed = (_, value) => value?.BYTES_PER_ELEMENT ? [...value] : value;

/** @type {import("./page-scope.mjs").Tool} */
export function saving(viewer, page) {
  /** What the settings do not say: the part that is drawn, and what is painted. */
  function detail() {
    const { size, wholeSize, isPart } =
      /** @type {import("../types.mjs").Complex} */ (viewer.complex);
    const part = isPart && `${grouped(size)} of ${grouped(wholeSize)} nodes are drawn.`;
    return [part, ...page.captions.map((caption) => caption())].filter(Boolean).join(" ");
  }

  /** @param {{before: string, after: string}} document All of the file but what is saved in it. */
  function saveHtml({ before, after }) {
    const { complex, options, camera, overlays, kept } = viewer;
    if (!complex) return;
    const painted = [...overlays.values()].findLast(({ field, lit }) => field || lit);
    /** @type {import("../standalone/open.mjs").Saved} */
    const saved = {
      data: complex.data,
      options,
      overlay: painted && { ...painted, markers: viewer.markers },
      filter: kept && chosenFilter(complex),
      camera: `${camera}`,
      settings: `${captionOf(page.card).replace(/([^.])$/, "$1.")} ${detail()}`,
      theme: document.documentElement.dataset.theme,
    };
    const text = JSON.stringify(saved, listed).replaceAll("<", "\\u003c");
    saveFile("complex.html", before + text + after, "text/html");
  }

  const channel = page.channel("standalone", {
    label: "Writing",
    view: (_, { data }) => saveHtml(data),
  });

  page.action("save-scene", ({ dataset: { format } }) => {
    const { complex, time, selected } = viewer;
    if (!complex) return say("There is no complex to save yet.", "notice");
    if (format === "html") return channel.ask("standalone", {});
    const sentences = [
      viewer.isEarlier && `The complex at ${momentsOf(complex).spoken(time)}.`,
      selected !== null && `The selected node is ${complex.name(selected)}.`,
      viewer.kept && filterCaption(complex, chosenFilter(complex)),
      detail(),
    ];
    return saveFigure(
      [...viewer.camera.viewers],
      page.card,
      format,
      sentences.filter(Boolean).join(" "),
    );
  });
}
