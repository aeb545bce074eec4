// A student's progress in lessons and quizzes. It is kept among the user's works, and taken up when the same one is opened again.

/** @import { CoursePlace, Origin, Progress, Work } from "../storage.js" */
/** @import { Page } from "../types.js" */

import { allWork, keepWork, lossWarning, readWork, whenEditedElsewhere } from "./works.js";

/**
 * What this tab knows of one lineage. `link` is the state that needs no storing, and a teacher's try of a draft never does.
 * @typedef {{ origin?: Origin, link?: string, isTry?: boolean, isWarned?: boolean }} Known
 */

/**
 * @param {Page} page
 * @param {(subject: string | undefined) => boolean} isTry
 */
export function keepCourses(page, isTry) {
  /** @type {Map<number, Known>} */
  const lineages = new Map();
  /** @returns {[left: Progress | null, open: Progress | null]} */
  const progress = () => JSON.parse(page.progress());
  const knownOfOpen = () => lineages.get(progress()[1]?.lineage ?? -1);

  /** @type {(progress: Progress, known: Known, date?: number) => void} */
  function keep({ title, link, content, subjects }, known, date) {
    const origin = keepWork({ kind: "course", title, link, content, subjects, date }, known.origin);
    Object.assign(known, { link, origin: origin ?? known.origin });
    if (origin || known.isWarned) return;
    known.isWarned = true;
    page.complain(lossWarning("your answers", "Share makes a link that keeps them"));
  }

  /** @type {(open: Progress, atItsPlace: boolean) => Known} A course that has just been opened. */
  function meet(open, atItsPlace) {
    const [subject = ""] = open.subjects;
    if (isTry(subject)) return { isTry: true };
    const work = allWork(["course"]).find(({ subjects }) => Array.isArray(subjects) && subjects.includes(subject));
    if (!open.is_untouched && open.is_worth_keeping && work && work.content !== open.content) {
      page.inform("This is what the link holds. What you did in this browser is under Lessons, Your work.");
    }
    // Answers that came in a link are someone else's, until the user goes on with them.
    if (!open.is_untouched) return { link: open.link };
    if (!work) return {};
    page.takeUp(work.link ?? "", atItsPlace);
    return { origin: { id: work.id, content: work.content }, link: progress()[1]?.link };
  }

  /** Call it after every change. */
  function follow(atItsPlace = false) {
    const [, open] = progress();
    if (open && !lineages.has(open.lineage)) lineages.set(open.lineage, meet(open, atItsPlace));
    const now = progress();
    for (const course of now) {
      const known = course && lineages.get(course.lineage);
      const hasChanged = known && !known.isTry && known.link !== course.link;
      if (hasChanged && (course.is_worth_keeping || known.origin)) keep(course, known);
    }
    if (now[0] && lineages.get(now[0].lineage)?.isTry) page.forgetLeftCourse();
  }

  /** @param {CoursePlace} place What this tab, or the one that it goes on from, had on screen. */
  function reopen({ course, courseOrigin }) {
    follow();
    page.command("link", course ?? "");
    const [, open] = progress();
    if (!open || lineages.has(open.lineage)) return;
    // An older version kept no course as a work, so that is still to be done.
    const link = courseOrigin === undefined ? undefined : open.link;
    lineages.set(open.lineage, { origin: courseOrigin ?? undefined, link, isTry: isTry(open.subjects[0]) });
    follow();
  }

  /** @param {Work} work */
  const open = ({ id, content, link = "" }) => reopen({ course: link, courseOrigin: { id, content } });

  /** @param {number} [date] */
  function keepOpen(date) {
    const [[, open], known] = [progress(), knownOfOpen()];
    if (open && known) keep(open, known, date);
  }

  whenEditedElsewhere(
    "course",
    () => knownOfOpen()?.origin,
    (date) => {
      keepOpen(date);
      page.inform("You have gone on with this in another tab. What is here is now an entry of its own, and both are under Lessons, Your work.");
    },
  );

  return {
    follow,
    open,
    reopen,
    /** Makes a work of the open course as it is. */
    adopt: () => keepOpen(),
    /** @param {CoursePlace} place As `reopen`, but with the answers that have been given since. */
    catchUp(place) {
      const work = readWork("course", place.courseOrigin?.id);
      if (work && work.content !== place.courseOrigin?.content) open(work);
      else reopen(place);
    },
    origin: () => knownOfOpen()?.origin ?? null,
    isTry: () => knownOfOpen()?.isTry === true,
  };
}
