import { setCalendar } from "@/lib/access/people/calendars";
import { route } from "@/lib/access/route";
import { calendarSchema } from "@/lib/domain/workflows/calendar";

export const PUT = route(
  { summary: "Set the working calendar", access: "admin", body: calendarSchema },
  ({ caller, body }) => setCalendar(caller, body),
);
