/** @type {import("next").NextConfig} */
const config = {
  poweredByHeader: false,
  // `npm test` runs the type checker; repeating it here would double the time of a first start.
  typescript: { ignoreBuildErrors: true },
  turbopack: { root: import.meta.dirname },
};

export default config;
