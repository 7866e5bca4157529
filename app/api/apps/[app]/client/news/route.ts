import { route } from "@/lib/access/route";
import { newsQuery, readNews } from "@/lib/rules/clients/news";

export const GET = route(
  { summary: "Wait for a client's next version or mock run", access: "runner", query: newsQuery },
  ({ app, query, request }) => readNews(app, query, request.signal),
);
