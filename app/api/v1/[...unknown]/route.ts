import { wesRoute } from "@/lib/compat/wes/wes-route";
import { wesRefusal } from "@/lib/compat/wes/wording";

const unknown = wesRoute({ summary: "Say in WES's envelope that there is no such route" }, () => {
  throw wesRefusal(404, "not found such route; /api-docs lists them");
});

export { unknown as DELETE, unknown as GET, unknown as POST };
