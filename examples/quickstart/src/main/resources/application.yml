rom:
  gateways:
    default:
      url: jdbc:h2:mem:blog
