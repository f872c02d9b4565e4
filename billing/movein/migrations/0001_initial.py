import common.clock
import django.db.models.deletion
from django.db import migrations, models


class Migration(migrations.Migration):

    initial = True

    dependencies = [
        ('common', '0001_initial'),
        ('customers', '0001_initial'),
        ('tariffs', '0001_initial'),
    ]

    operations = [
        migrations.CreateModel(
            name='MoveIn',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('name', models.CharField(max_length=200, verbose_name='file')),
                ('file', models.FileField(blank=True, upload_to='move-in/')),
                ('last_bill_on', models.DateField(blank=True, null=True)),
                ('state', models.CharField(choices=[('uploaded', 'Uploaded'), ('ready', 'Ready to import'), ('refused', 'Has faults'), ('imported', 'Imported')], default='uploaded', max_length=10)),
                ('totals', models.JSONField(blank=True, default=dict)),
                ('uploaded_at', models.DateTimeField(default=common.clock.now)),
                ('uploaded_by', models.CharField(max_length=254)),
                ('job', models.ForeignKey(blank=True, null=True, on_delete=django.db.models.deletion.SET_NULL, related_name='+', to='common.job')),
                ('tariff', models.ForeignKey(blank=True, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to='tariffs.tariff')),
            ],
            options={
                'ordering': ['-id'],
            },
        ),
        migrations.CreateModel(
            name='MovedAccount',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('fingerprint', models.CharField(max_length=64)),
                ('account', models.OneToOneField(on_delete=django.db.models.deletion.PROTECT, related_name='moved_in', to='customers.account')),
                ('move_in', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='accounts', to='movein.movein')),
            ],
        ),
        migrations.CreateModel(
            name='RowOutcome',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('line', models.PositiveIntegerField()),
                ('account_number', models.TextField(blank=True, verbose_name='account')),
                ('outcome', models.CharField(choices=[('new', 'New'), ('already_in', 'Already moved in'), ('rejected', 'Rejected')], max_length=10)),
                ('detail', models.TextField(blank=True)),
                ('move_in', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='rows', to='movein.movein')),
            ],
            options={
                'ordering': ['line'],
            },
        ),
    ]
