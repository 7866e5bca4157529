import { member } from "@/lib/access/accounts/testing/members";
import { admin, edit, newApp } from "@/lib/testing/apps";
import { discountExport, set } from "@/lib/testing/rules";
import { approve, submitDraft } from "../decide";
import { setApproval } from "../setting";
import { readReview } from "../views";

/** An app that requires approval and gives a discount of 10, with an editor and two publishers. */
export async function reviewedApp(exported = discountExport(10)) {
  const app = await newApp(exported);
  await setApproval(admin, app, true);
  const editor = (await member("editor")).caller;
  const publisher = (await member("publisher")).caller;
  const other = (await member("publisher", { name: "Other" })).caller;
  async function submit(discount = 15, by = editor) {
    await edit(app, 1, [set(3, { discount })], by);
    return (await submitDraft(by, app, { rule: 1, note: "Spring" })).review;
  }
  async function approved(discount = 15) {
    const review = await submit(discount);
    await approve(publisher, app, review);
    return review;
  }
  const read = (review: number) => readReview(publisher, app, review);
  return { app, editor, publisher, other, submit, approved, read };
}
