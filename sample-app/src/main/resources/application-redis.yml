rom:
  gateways:
    words:
      adapter: redis
      url: ${BLOG_REDIS_URL:redis://localhost:6379}
      namespace: sample_blog
