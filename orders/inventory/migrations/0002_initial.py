import django.db.models.deletion
from django.db import migrations, models


class Migration(migrations.Migration):

    initial = True

    dependencies = [
        ('customers', '0001_initial'),
        ('inventory', '0001_initial'),
        ('tariffs', '0001_initial'),
        ('workflow', '0001_initial'),
    ]

    operations = [
        migrations.AddField(
            model_name='service',
            name='ended_by',
            field=models.ForeignKey(blank=True, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='ended_services', to='workflow.order'),
        ),
        migrations.AddField(
            model_name='service',
            name='follows',
            field=models.ForeignKey(blank=True, help_text='The service that this took over from, in a change, move or transfer.', null=True, on_delete=django.db.models.deletion.PROTECT, related_name='successors', to='inventory.service'),
        ),
        migrations.AddField(
            model_name='service',
            name='location',
            field=models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='services', to='customers.location'),
        ),
        migrations.AddField(
            model_name='service',
            name='opened_by',
            field=models.ForeignKey(blank=True, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='opened_services', to='workflow.order'),
        ),
        migrations.AddField(
            model_name='service',
            name='parent',
            field=models.ForeignKey(blank=True, help_text='The line or circuit that a feature, listing or part is on.', null=True, on_delete=django.db.models.deletion.PROTECT, related_name='children', to='inventory.service'),
        ),
        migrations.AddField(
            model_name='service',
            name='promotion',
            field=models.ForeignKey(blank=True, null=True, on_delete=django.db.models.deletion.PROTECT, to='tariffs.promotion'),
        ),
        migrations.AddField(
            model_name='suspension',
            name='service',
            field=models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='suspensions', to='inventory.service'),
        ),
    ]
