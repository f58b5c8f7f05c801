server:
  # There is no login, so only this machine may connect.
  address: 127.0.0.1
  servlet.session:
    tracking-modes: cookie
    cookie.same-site: lax

rom:
  gateways:
    default:
      url: jdbc:h2:mem:blog;DB_CLOSE_DELAY=-1;DATABASE_TO_LOWER=TRUE
    # The same database through a small pool of its own, so that slow reports cannot starve the site.
    reports:
      url: ${rom.gateways.default.url}
      timeout: 10s
      hikari: { maximum-pool-size: 2, read-only: true }
  problem-details.enabled: true
  limits.max-page-size: 100

blog:
  upload:
    max-size: 10MB
    max-rows: 100000

spring:
  application.name: blog
  main.banner-mode: "off"
  mvc.problemdetails.enabled: true
  servlet.multipart:
    max-file-size: ${blog.upload.max-size}
    max-request-size: ${blog.upload.max-size}
