# From the top of the checkout: docker build -f deploy/Dockerfile -t dialtone .
FROM python:3.11-slim-bookworm

RUN apt-get update \
    && apt-get install -y --no-install-recommends \
        libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0 postgresql-client \
        fonts-dejavu-core fonts-droid-fallback \
    && rm -rf /var/lib/apt/lists/* \
    && useradd --system --uid 900 --create-home --home-dir /var/lib/dialtone dialtone

COPY . /src
RUN pip install --no-cache-dir --constraint /src/requirements.txt /src && rm -rf /src

ENV DIALTONE_ENV=production DIALTONE_DATA=/var/lib/dialtone PYTHONUNBUFFERED=1
USER dialtone
WORKDIR /var/lib/dialtone
VOLUME /var/lib/dialtone
EXPOSE 8000
ENTRYPOINT ["dialtone"]
CMD ["serve", "--bind", "0.0.0.0:8000"]
