# Two servers on one store and one database. Set POSTGRES_PASSWORD first; see docs/operations.md.
x-floe: &floe
  build: .
  restart: unless-stopped
  stop_grace_period: 20s
  environment:
    DATABASE_URL: postgres://floe@postgres/floe
    # Apart from the address, where signs such as / and # would need escaping.
    PGPASSWORD: ${POSTGRES_PASSWORD:?choose a password}
    FLOE_REDIS_URL: redis://redis:6379
    FLOE_HOOK_ALLOW: redis
  volumes: [data:/data]
  depends_on:
    postgres: { condition: service_healthy }

services:
  floe-1:
    <<: *floe
    ports: ["127.0.0.1:8121:8121"]
  floe-2:
    <<: *floe
    ports: ["127.0.0.1:8122:8121"]
  postgres:
    image: postgres:17
    restart: unless-stopped
    environment:
      POSTGRES_USER: floe
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?choose a password}
    volumes: [postgres:/var/lib/postgresql/data]
    healthcheck:
      test: [CMD, pg_isready, -h, 127.0.0.1, -U, floe]
      interval: 2s
      retries: 30
  # For workflows' `redis` actions. Floe itself keeps nothing here.
  redis:
    image: redis:7
    restart: unless-stopped

volumes:
  data:
  postgres:
