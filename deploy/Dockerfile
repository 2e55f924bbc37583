# From the repository's root: docker build -f deploy/Dockerfile -t posadka .
FROM python:3.11-slim AS build
COPY . /source
ENV PIP_CONSTRAINT=/source/constraints.txt PIP_BUILD_CONSTRAINT=/source/constraints.txt
RUN python -m venv /opt/posadka && /opt/posadka/bin/pip install --no-cache-dir /source
# Into /opt/posadka. Without them the bot still does all but read photos, and says so in its log.
RUN /opt/posadka/bin/posadka models || true

FROM python:3.11-slim
RUN useradd --uid 10001 --no-create-home posadka && install -d -o posadka -m 700 /data
COPY --from=build /opt/posadka /opt/posadka
ENV PATH=/opt/posadka/bin:$PATH \
    POSADKA_DB=/data/posadka.db \
    POSADKA_WEBHOOK_HOST=0.0.0.0 \
    MPLCONFIGDIR=/tmp/matplotlib
USER posadka
WORKDIR /data
VOLUME /data
ENTRYPOINT ["posadka"]
CMD ["run", "--stand-by"]
