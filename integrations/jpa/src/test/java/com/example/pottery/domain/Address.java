package com.example.pottery.domain;

import jakarta.persistence.Embeddable;

@Embeddable
public class Address {
  String postCode;
}
