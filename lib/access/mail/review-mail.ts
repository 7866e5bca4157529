import { hasRole, type Caller } from "../accounts/caller";
import { peopleOf } from "../accounts/person";
import { queueMail, quotation } from "./outbox";
import { sendsMail } from "./settings";

export interface ReviewNews {
  step: "submit" | "approve" | "reject";
  title: string;
  authors: { id: string }[];
  comment: string;
  path: string;
}

const VERBS = { submit: "asks for a review of", approve: "approved", reject: "rejected" };
const SUBJECTS = { submit: "To review", approve: "Approved", reject: "Rejected" };

/** Tells the publishers of a change to review, and its authors of the verdict. */
export async function mailReview(
  by: Caller,
  { step, title, authors, comment, path }: ReviewNews,
): Promise<void> {
  if (!sendsMail()) return;
  const told = (await peopleOf(by.organisation)).filter((person) => {
    const isAuthor = authors.some(({ id }) => id === String(person.id));
    return step === "submit" ? !isAuthor && hasRole(person, "publisher") : isAuthor;
  });
  await queueMail(
    by.organisation,
    told.map(({ email }) => email),
    {
      subject: `${SUBJECTS[step]}: ${title}`,
      lines: [`${by.name} ${VERBS[step]} this change: ${title}`, ...quotation(comment)],
      path,
    },
  );
}
