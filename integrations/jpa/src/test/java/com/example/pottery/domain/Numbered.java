package com.example.pottery.domain;

import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.MappedSuperclass;

@MappedSuperclass
public abstract class Numbered {
  @Id @GeneratedValue Long id;
}
