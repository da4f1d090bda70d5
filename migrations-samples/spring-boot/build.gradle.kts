plugins {
    java
    id("org.springframework.boot") version "4.2.0"
    id("dev.schemadiff") version "0.1.0"
}

version = "1"

repositories {
    mavenCentral()
}

dependencies {
    implementation(platform("org.springframework.boot:spring-boot-dependencies:4.2.0"))
    implementation("org.springframework.boot:spring-boot-starter-data-jpa")
    implementation("org.springframework.boot:spring-boot-starter-json")
    implementation("org.springframework.boot:spring-boot-starter-flyway")
    implementation("org.flywaydb:flyway-mysql")
    runtimeOnly("com.mysql:mysql-connector-j")
}

schemadiff {
    flavor = "mysql-8.4"
    entities = listOf("com.example.shop")
}
