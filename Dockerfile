FROM node:26-trixie-slim AS build
WORKDIR /source
COPY . .
RUN npm ci --ignore-scripts && npm pack --pack-destination /tmp

FROM node:26-trixie-slim
RUN --mount=from=build,source=/tmp,target=/packed \
  npm install --global --ignore-scripts /packed/floe-*.tgz \
  && npm cache clean --force \
  && install -d -o node -g node /data
USER node
ENV FLOE_HOST=0.0.0.0 FLOE_DATA=/data
VOLUME /data
EXPOSE 8121
HEALTHCHECK CMD node -e "fetch('http://127.0.0.1:8121/api/health').then((r) => process.exit(+!r.ok))"
ENTRYPOINT ["floe"]
CMD ["start"]
