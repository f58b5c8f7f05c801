<configuration>
  <appender name="console" class="ch.qos.logback.core.ConsoleAppender">
    <encoder>
      <pattern>%-5level %logger{36} - %msg%n</pattern>
    </encoder>
  </appender>
  <!-- MariaDB's driver logs every error that it also throws. -->
  <logger name="org.mariadb.jdbc" level="ERROR"/>
  <!-- HikariCP logs each connection that a fault test cuts. -->
  <logger name="com.zaxxer.hikari.pool" level="ERROR"/>
  <root level="WARN">
    <appender-ref ref="console"/>
  </root>
</configuration>
