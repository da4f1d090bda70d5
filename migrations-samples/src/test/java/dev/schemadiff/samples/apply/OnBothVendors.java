package dev.schemadiff.samples.apply;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs a test on MySQL 8.4 and on MariaDB 11.8. */
@Retention(RetentionPolicy.RUNTIME)
@ParameterizedTest(name = "{0}")
@ValueSource(strings = {"mysql-8.4", "mariadb-11"})
@interface OnBothVendors {}
