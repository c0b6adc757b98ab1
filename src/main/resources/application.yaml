server:
  address: 127.0.0.1
  # Room for a 256-point profile at full precision.
  max-http-request-header-size: 32KB
  tomcat:
    relaxed-query-chars: ["[", "]", "{", "}", "\""]

spring:
  application:
    name: defocus
  main:
    banner-mode: "off"
  jackson:
    default-property-inclusion: non_null
  # BodyReader reads bodies itself.
  servlet:
    multipart:
      enabled: false
  mvc:
    servlet:
      load-on-startup: 1
    formcontent:
      filter:
        enabled: false
