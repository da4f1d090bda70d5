package com.example.pottery;

import org.springframework.boot.autoconfigure.SpringBootApplication;

/** Marks the packages that Spring Boot would scan. It is never started. */
@SpringBootApplication
public class PotteryApplication {}
