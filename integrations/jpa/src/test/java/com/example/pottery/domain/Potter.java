package com.example.pottery.domain;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;

@Entity
public class Potter {
  @Id
  @Column(length = 36, columnDefinition = "varchar")
  String id;

  @ManyToOne Potter teacher;
}
