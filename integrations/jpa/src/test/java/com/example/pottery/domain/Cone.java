package com.example.pottery.domain;

/** Stored by a converter that applies itself from another package. */
public record Cone(int number) {}
