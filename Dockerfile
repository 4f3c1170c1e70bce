FROM python:3.11-slim-bookworm

RUN --mount=type=bind,target=/source \
    pip install --no-cache-dir --constraint /source/constraints.txt "/source[postgres,redis,s3]"
RUN useradd --create-home rhythmapp && install -d -o rhythmapp /data /cache

USER rhythmapp
ENV RHYTHMAPP_DATA_DIR=/data RHYTHMAPP_CACHE_DIR=/cache
VOLUME ["/data", "/cache"]
EXPOSE 8000
ENTRYPOINT ["rhythmapp"]
CMD ["serve", "--host", "0.0.0.0"]
