import { wesRoute } from "@/lib/workflows/wes/wes-route";
import { wesRefusal } from "@/lib/workflows/wes/wording";

const unknown = wesRoute({ summary: "Say in WES's envelope that there is no such route" }, () => {
  throw wesRefusal(404, "not found such route; /api-docs lists them");
});

export { unknown as DELETE, unknown as GET, unknown as POST };
