rom:
  gateways:
    search:
      adapter: elasticsearch
      url: ${BLOG_ELASTICSEARCH_URL:http://localhost:9200}
      namespace: sample_blog
