import { signInExchange } from "@/lib/access/accounts/sign-in-exchange";
import { route } from "@/lib/access/route";
import { z } from "zod";

export const GET = route(
  {
    summary: "Sign in or out",
    access: "public",
    params: z.object({ nextauth: z.array(z.string()) }),
  },
  ({ request, params }) => signInExchange(request, params.nextauth),
);

export const POST = GET;
