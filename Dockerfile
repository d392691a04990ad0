FROM node:20-bookworm-slim AS build
WORKDIR /app
COPY package.json package-lock.json .npmrc ./
RUN npm ci --ignore-scripts
COPY . .
RUN npm run build && npm prune --omit=dev --ignore-scripts

FROM node:20-bookworm-slim
ENV NODE_ENV=production BLOCKYARD_HOME=/data BLOCKYARD_HOST=0.0.0.0
WORKDIR /app
COPY --from=build /app/package.json ./
COPY --from=build /app/node_modules node_modules
COPY --from=build /app/dist dist
COPY --from=build /app/prisma prisma
COPY --from=build /app/seeds seeds
RUN ln -s /app/dist/cli/main.js /usr/local/bin/blockyard && install -d -o node -g node /data
USER node
# Without DATABASE_URL, the embedded Postgres keeps its data here.
VOLUME /data
EXPOSE 4000
ENTRYPOINT ["blockyard"]
CMD ["serve"]
