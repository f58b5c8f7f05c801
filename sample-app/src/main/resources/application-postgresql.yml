rom:
  gateways:
    default:
      url: ${BLOG_DB_URL:jdbc:postgresql://localhost/blog}
      username: ${BLOG_DB_USER:blog}
      password: ${BLOG_DB_PASSWORD:}
    reports:
      username: ${rom.gateways.default.username}
      password: ${rom.gateways.default.password}
