# From the repository's root: docker build -f ci/kubernetes/Dockerfile -t IMAGE .
FROM golang:1.26 AS build
WORKDIR /src
COPY . .
RUN CGO_ENABLED=0 go build -trimpath -o /vicheck ./cmd/vicheck

# The Job needs a shell to turn its index into a shard.
FROM busybox:1.37
COPY --from=build /vicheck /usr/local/bin/vicheck
COPY props/claims/testdata/corpus /corpus
USER 65532
ENTRYPOINT ["vicheck"]
