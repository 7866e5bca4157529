/** @type {import("next").NextConfig} */
const config = {
  poweredByHeader: false,
  // `npm test` runs the type checker; repeating it here would double the time of a first start.
  typescript: { ignoreBuildErrors: true },
  turbopack: {
    root: import.meta.dirname,
    // Floe reads folders that are chosen at run time, and never ships Next's list of traced files.
    ignoreIssue: [{ path: "**", title: /Dynamic filesystem access/ }],
  },
  headers: () => [
    {
      // WES allows any origin. These routes take a token and never the sign-in cookie.
      source: "/api/v1/:path*",
      headers: [
        { key: "Access-Control-Allow-Origin", value: "*" },
        { key: "Access-Control-Allow-Headers", value: "*, Authorization" },
        { key: "Access-Control-Allow-Methods", value: "GET, POST, DELETE" },
      ],
    },
  ],
};

export default config;
