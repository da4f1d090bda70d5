package com.example.pottery.domain;

/** Mapped only where a test supplies an XML file. */
public class Shelf {
  Long id;
  String label;
}
