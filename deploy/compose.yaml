# Copy dialtone.env.example to .env beside this file, fill it in, then: docker compose up -d
# The site is on 127.0.0.1:8000, for a proxy on this host that serves it over HTTPS.
name: dialtone

x-dialtone: &dialtone
  build:
    context: ..
    dockerfile: deploy/Dockerfile
  env_file: .env
  environment:
    DATABASE_URL: postgres://dialtone:${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD in .env}@postgres/dialtone
    REDIS_URL: redis://redis:6379/0
    DIALTONE_DATA: /var/lib/dialtone
  volumes:
    - data:/var/lib/dialtone
  restart: unless-stopped
  depends_on:
    init:
      condition: service_completed_successfully
    redis:
      condition: service_healthy

services:
  init:
    <<: *dialtone
    command: [init]
    restart: "no"
    depends_on:
      postgres:
        condition: service_healthy

  web:
    <<: *dialtone
    ports:
      - 127.0.0.1:8000:8000
    healthcheck:
      test: [CMD, python, -c, "import urllib.request as r; r.urlopen('http://127.0.0.1:8000/readyz')"]
      interval: 30s
      start_period: 30s

  worker:
    <<: *dialtone
    command: [worker]
    stop_grace_period: 5m

  beat:
    <<: *dialtone
    command: [beat]

  postgres:
    image: postgres:15 # The image's pg_dump must be no older than this.
    # docs/operator.md explains these. Raise shared_buffers to a quarter of the host's memory.
    command: >-
      postgres -c shared_buffers=512MB -c random_page_cost=1.1 -c work_mem=32MB -c max_wal_size=8GB
    environment:
      POSTGRES_USER: dialtone
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD}
    volumes:
      - postgres:/var/lib/postgresql/data
    shm_size: 512m
    restart: unless-stopped
    healthcheck:
      test: [CMD, pg_isready, --host=127.0.0.1, --username=dialtone]
      interval: 5s

  redis: # It holds nothing that must survive a restart.
    image: redis:7
    command: [redis-server, --save, ""]
    restart: unless-stopped
    healthcheck:
      test: [CMD, redis-cli, ping]
      interval: 5s

volumes:
  data:
  postgres:
