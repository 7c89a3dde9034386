# From the top of the checkout: docker build --file docker/Dockerfile --tag baynode .
# A base needs Python 3.11 or later with venv, and Debian's bash and setpriv.
ARG BASE=python:3.11.13-slim-bookworm

# The stages that only select files keep the slow ones after them cached when something else changes.
FROM ${BASE} AS requirements
WORKDIR /source
COPY pyproject.toml .
RUN python -c 'import tomllib; p = tomllib.load(open("pyproject.toml", "rb")); \
print(*p["project"]["dependencies"], sep="\n", file=open("run.txt", "w")); \
print(*p["build-system"]["requires"], sep="\n", file=open("build.txt", "w"))'


# The only stage that uses the network.
FROM ${BASE} AS downloads
ARG PIP_INDEX_URL PIP_EXTRA_INDEX_URL PIP_TRUSTED_HOST PIP_PROXY PIP_TIMEOUT
# PEM certificates for pip to trust, besides the base's.
ARG EXTRA_CA
COPY --from=requirements /source/*.txt /requirements/
RUN if [ -n "${EXTRA_CA:-}" ]; then \
        { cat /etc/ssl/certs/ca-certificates.crt; echo "$EXTRA_CA"; } >/requirements/ca.pem; \
        export PIP_CERT=/requirements/ca.pem; \
    fi \
    && python -m venv /opt/builder \
    && python -m venv --without-pip /opt/baynode \
    && /opt/builder/bin/pip install --quiet --no-cache-dir --requirement /requirements/build.txt \
    && /opt/builder/bin/pip --python /opt/baynode/bin/python install --quiet --no-cache-dir --only-binary :all: \
        --requirement /requirements/run.txt


FROM ${BASE} AS libraries
COPY --from=downloads /opt/baynode /opt/baynode
# A cache made for the builder's own CPU would be compiled again on any other.
ENV PATH=/opt/baynode/bin:$PATH \
    BAYNODE_CACHE_DIR=/var/cache/baynode \
    MPLCONFIGDIR=/tmp/matplotlib \
    NUMBA_CPU_NAME=generic \
    NUMBA_CPU_FEATURES="" \
    OPENBLAS_NUM_THREADS=1
# The official base ships its standard library without byte code, and a read-only root could never keep any.
# The attribute makes NET_RAW, IPC_LOCK and SYS_NICE permitted but not effective: see entrypoint.sh.
RUN python -c 'import compileall, re, sysconfig; \
compileall.compile_dir(sysconfig.get_path("stdlib"), quiet=2, rx=re.compile("/(site-packages|tests?)/"))' \
    && MPLCONFIGDIR=/var/cache/matplotlib python -c 'import matplotlib.font_manager' \
    && chmod -R a+rX /var/cache/matplotlib \
    && find / -xdev -type f -perm /6000 -exec chmod a-s {} + \
    && useradd --uid 10001 --user-group --no-log-init --home-dir /tmp --shell /usr/sbin/nologin baynode \
    && install -d -o baynode -g baynode /var/lib/baynode \
    && install -D /usr/bin/setpriv /usr/local/libexec/grant \
    && python -c 'import os, struct; \
os.setxattr("/usr/local/libexec/grant", "security.capability", struct.pack("<5I", 0x2000000, 2**13 + 2**14 + 2**23, 0, 0, 0))'


FROM ${BASE} AS kernel-sources
WORKDIR /source/baynode
COPY node/baynode .
RUN rm -r cli playback records reports station


FROM libraries AS kernels
WORKDIR /source
COPY --from=kernel-sources /source .
RUN python -m baynode.daemon.precompile \
    && python -c 'from baynode.simulator.line_study import LineStudy, TwoSourceLine; LineStudy(TwoSourceLine(), [], 4000).advance(1)' \
    && python -c 'from baynode.tools.inject.pacer import compiled; compiled()' \
    && chmod -R a+rX "$BAYNODE_CACHE_DIR"


FROM downloads AS package
WORKDIR /source
COPY . .
RUN /opt/builder/bin/pip wheel --quiet --no-cache-dir --no-index --no-deps --no-build-isolation --wheel-dir /wheel . \
    && /opt/builder/bin/pip --python /opt/baynode/bin/python install --quiet --no-cache-dir --no-index --no-deps \
        --root /staged /wheel/*.whl \
    && install -D --target-directory /staged/usr/local/libexec/baynode docker/image/* \
    && install -d /staged/etc/baynode


FROM libraries
ENV BAYNODE_HTTP=0.0.0.0:8080 BAYNODE_STATE_DIR=/var/lib/baynode
COPY --from=kernels /var/cache/baynode /var/cache/baynode
COPY --from=package /staged /
USER 10001:10001
EXPOSE 8080
HEALTHCHECK --interval=5s --timeout=3s --start-period=15s CMD ["/usr/local/libexec/baynode/healthcheck.sh"]
ENTRYPOINT ["/usr/local/libexec/baynode/entrypoint.sh", "baynode"]
CMD ["run", "/etc/baynode/bay.toml"]
